DROP INDEX ON :/*label*/(/*property*/)
