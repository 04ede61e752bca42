// Checks the queries in a JSON file with Neo4j's Cypher checker, and prints {"errors": [...]}.
const { readFileSync } = require("node:fs");
const { lintCypherQuery, testData } = require("@neo4j-cypher/language-support");

const ERROR = 1;

/** @type {string[]} */
const queries = JSON.parse(readFileSync(process.argv[2], "utf8"));
const { functions, procedures } = testData.mockSchema;

const errors = queries.flatMap((query) => {
  const parameters = Object.fromEntries([...query.matchAll(/\$(\w+)/g)].map((match) => [match[1], null]));
  return /** @type {const} */ (["CYPHER 5", "CYPHER 25"]).flatMap((defaultLanguage) =>
    lintCypherQuery(query, { defaultLanguage, parameters, functions, procedures })
      .diagnostics.filter((diagnostic) => diagnostic.severity === ERROR)
      .map((diagnostic) => `${query}\n${defaultLanguage}: ${diagnostic.message}`),
  );
});
console.log(JSON.stringify({ errors }));
