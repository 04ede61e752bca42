CREATE CONSTRAINT ueoc_community_uid IF NOT EXISTS FOR (c:UeocCommunity) REQUIRE c.uid IS UNIQUE
