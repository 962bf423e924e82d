{{- /* With default values this is config/manager/deployment.yaml; a test holds the two together. */}}
{{- $image := printf "%s:%s" .Values.image.repository .Values.image.tag }}
{{- /* "helm upgrade --reuse-values" from an earlier chart gives neither block. */}}
{{- $proxy := .Values.proxy | default dict }}
{{- $ca := .Values.caBundle | default dict }}
{{- if and $proxy.url $proxy.secretName }}
{{- fail "set proxy.url or proxy.secretName, not both" }}
{{- end }}
{{- if contains "@" ($proxy.url | default "") }}
{{- fail "proxy.url holds a login, which the Deployment would show; put the URL in a Secret and set proxy.secretName" }}
{{- end }}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: atoll-manager
  namespace: {{ .Release.Namespace | quote }}
  labels:
    app.kubernetes.io/name: atoll
spec:
  replicas: {{ .Values.replicas }}
  selector:
    matchLabels:
      app.kubernetes.io/name: atoll
      app.kubernetes.io/component: manager
  template:
    metadata:
      labels:
        app.kubernetes.io/name: atoll
        app.kubernetes.io/component: manager
        {{- with .Values.podLabels }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      {{- with .Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: atoll-manager
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- range $field := list "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
      {{- with get $.Values $field }}
      {{ $field }}: {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- end }}
      securityContext: {{- toYaml .Values.podSecurityContext | nindent 8 }}
      containers:
        - name: manager
          image: {{ quote $image }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          command: [/manager]
          args:
            - --leader-elect
            {{- if .Values.singleNamespace }}
            - --namespace=$(POD_NAMESPACE)
            {{- end }}
            {{- if ne .Values.image.pullPolicy "IfNotPresent" }}
            - --image-pull-policy={{ .Values.image.pullPolicy }}
            {{- end }}
            {{- with .Values.image.pullSecrets }}
            - --image-pull-secrets={{ join "," . }}
            {{- end }}
            {{- if kindIs "string" .Values.tsplibMirror }}
            - {{ print "--tsplib-mirror=" .Values.tsplibMirror | quote }}
            {{- end }}
            {{- if not .Values.allowURL }}
            - --allow-url=false
            {{- end }}
            {{- with $proxy.url }}
            - {{ print "--proxy=" . | quote }}
            {{- end }}
            {{- with $proxy.noProxy }}
            - {{ print "--no-proxy=" (join "," .) | quote }}
            {{- end }}
            {{- if $ca.configMapName }}
            - --ca-bundle=/etc/atoll/ca/ca.crt
            {{- end }}
            {{- range .Values.extraArgs }}
            - {{ quote . }}
            {{- end }}
          env:
            - name: ATOLL_IMAGE
              value: {{ quote $image }}
            - name: POD_NAMESPACE
              valueFrom:
                fieldRef:
                  fieldPath: metadata.namespace
            {{- with $proxy.secretName }}
            - name: ATOLL_PROXY
              valueFrom:
                secretKeyRef:
                  name: {{ quote . }}
                  key: {{ $proxy.secretKey | default "url" | quote }}
            {{- end }}
          ports:
            - name: metrics
              containerPort: 8443
            - name: health
              containerPort: 8081
          livenessProbe:
            httpGet: {path: /healthz, port: health}
            periodSeconds: 20
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: health}
            periodSeconds: 2
            timeoutSeconds: 2
          resources: {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
      {{- with $ca.configMapName }}
          volumeMounts:
            - {name: ca, mountPath: /etc/atoll/ca, readOnly: true}
      volumes:
        - name: ca
          configMap:
            name: {{ quote . }}
            items:
              - {key: {{ $ca.key | default "ca.crt" | quote }}, path: ca.crt}
      {{- end }}
