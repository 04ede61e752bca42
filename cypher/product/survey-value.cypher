// Part of other statements: a value if it is small. A text is cut, and a list, such as an embedding, becomes null.
CASE WHEN value STARTS WITH '' THEN left(value, $letters) WHEN value = head([] + value) THEN value END
