// The name of the server's process and when it started. Unlike most ways to ask, it needs no administrator.
CALL dbms.queryJmx('java.lang:type=Runtime') YIELD attributes
RETURN attributes.Name.value AS process, attributes.StartTime.value AS started
