# Three pods start together, and each takes the partitions that no other holds or has just finished.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: ueoc
spec:
  schedule: "0 3 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      parallelism: 3
      completions: 3
      backoffLimit: 3
      template:
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          securityContext: { fsGroup: 10001 }
          containers:
            - name: ueoc
              image: ueoc:0.4.0 # Built from deploy/Dockerfile and pushed to a registry of yours.
              # The shell passes SIGTERM on, so that a run frees its leases. Exit code 3 means that the other pods hold all the work.
              command:
                - sh
                - -c
                - |
                  trap 'kill -TERM $!; wait $!; exit $?' TERM INT
                  ueoc run --config /etc/ueoc/ueoc.json --job people &
                  wait $! || [ $? -eq 3 ]
              resources:
                requests: { cpu: "1", memory: 1Gi }
                limits: { memory: 1Gi }
              securityContext:
                runAsNonRoot: true
                readOnlyRootFilesystem: true
                allowPrivilegeEscalation: false
                capabilities: { drop: [ALL] }
                seccompProfile: { type: RuntimeDefault }
              volumeMounts:
                - { name: config, mountPath: /etc/ueoc }
                - { name: secret, mountPath: /run/secrets/ueoc }
                - { name: exports, mountPath: /var/lib/ueoc }
                - { name: temporary, mountPath: /tmp }
          volumes:
            - { name: config, configMap: { name: ueoc } }
            - { name: secret, secret: { secretName: ueoc } }
            - { name: exports, persistentVolumeClaim: { claimName: ueoc } }
            - { name: temporary, emptyDir: {} }
