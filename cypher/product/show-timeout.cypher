SHOW SETTINGS YIELD name, value WHERE name = 'db.transaction.timeout'
RETURN value
