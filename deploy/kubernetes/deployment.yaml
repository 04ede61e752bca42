# Replicas share jobs and partitions through the leases in the database.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: ueoc
spec:
  replicas: 2
  selector:
    matchLabels: { app: ueoc }
  template:
    metadata:
      labels: { app: ueoc }
    spec:
      automountServiceAccountToken: false
      securityContext: { fsGroup: 10001 }
      containers:
        - name: ueoc
          image: ueoc:0.4.0 # Built from deploy/Dockerfile and pushed to a registry of yours.
          args: [worker, --config, /etc/ueoc/ueoc.json, --listen, "0.0.0.0:9464"]
          ports:
            - { name: http, containerPort: 9464 }
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 10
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
