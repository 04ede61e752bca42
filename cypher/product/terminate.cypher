// Every user may end their own transactions.
SHOW TRANSACTIONS YIELD transactionId AS id, metaData WHERE metaData.ueocTransaction = $name
TERMINATE TRANSACTIONS id YIELD message
RETURN message
