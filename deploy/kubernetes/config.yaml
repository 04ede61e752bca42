# Apply this, and then deployment.yaml or cronjob.yaml. Both need a secret:
#   kubectl create secret generic ueoc --from-file=password
apiVersion: v1
kind: ConfigMap
metadata:
  name: ueoc
data:
  ueoc.json: |
    {
      "neo4j": { "uri": "neo4j://neo4j:7687", "passwordFile": "/run/secrets/ueoc/password" },
      "jobs": {
        "people": {
          "schedule": "0 3 * * *", "labels": ["Person"], "types": ["KNOWS"], "key": "id", "partitionBy": "tenant",
          "tolerance": 0.02, "export": "/var/lib/ueoc/exports"
        }
      }
    }
---
# All pods share one folder of exports, so that its files form one sequence.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: ueoc
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 10Gi }
