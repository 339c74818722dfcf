asyncapi: 3.0.0
info:
  title: PEAR Streams
  version: 0.1.0
  description: >-
    The service's topics, under their default names, which the pear.topic.* settings change. Operations are the
    service's own: it receives edges and sends the rest. It sends in transactions, so subscribe with
    isolation.level=read_committed.
  license: {name: Apache-2.0}
defaultContentType: application/json

servers:
  local:
    host: 127.0.0.1:9092
    protocol: kafka
    description: The embedded broker, or the one in docker-compose.yml.

channels:
  edges:
    address: pear-edges
    description: Who talked to whom.
    messages:
      edgeEvent: {$ref: "#/components/messages/edgeEvent"}
  weightedEdges:
    address: pear-weighted-edges
    description: Each pair's weights, sent when one of them changes.
    messages:
      weightedEdge: {$ref: "#/components/messages/weightedEdge"}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact]}
  anomalyScores:
    address: pear-anomaly-scores
    description: Alerts, as they open and clear.
    messages:
      anomalyScore: {$ref: "#/components/messages/anomalyScore"}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact], min.compaction.lag.ms: 604800000}
  incidents:
    address: pear-incidents
    description: Incidents, as they open, grow and resolve. The default name is application.id and -incidents.
    messages:
      incident: {$ref: "#/components/messages/incident"}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact], min.compaction.lag.ms: 604800000}
  runs:
    address: pear-runs
    description: A summary of each run, sent after that run's other records.
    messages:
      run: {$ref: "#/components/messages/run"}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact], min.compaction.lag.ms: 604800000}
  deadLetters:
    address: pear-dead-letters
    description: Refused input, with the reason in its headers.
    messages:
      deadLetter: {$ref: "#/components/messages/deadLetter"}

operations:
  receiveEdges:
    action: receive
    channel: {$ref: "#/channels/edges"}
  sendWeightedEdges:
    action: send
    channel: {$ref: "#/channels/weightedEdges"}
  sendAnomalyScores:
    action: send
    channel: {$ref: "#/channels/anomalyScores"}
  sendIncidents:
    action: send
    channel: {$ref: "#/channels/incidents"}
  sendRuns:
    action: send
    channel: {$ref: "#/channels/runs"}
  sendDeadLetters:
    action: send
    channel: {$ref: "#/channels/deadLetters"}

components:
  messages:
    edgeEvent:
      title: Edge event
      payload: {$ref: ./edges.schema.json}
      bindings:
        kafka:
          key: {description: "Any, or none. A producer that deletes must key by pair or by graph."}
      examples:
        - payload: {src: ann, dst: bo}
        - payload: {graph: mail, src: ann, dst: [bo, cy], ts: "2025-03-01T09:30:00Z", count: 2}
    weightedEdge:
      title: Weighted edge
      description: A tombstone means that the pair is gone.
      payload: {$ref: ./weighted-edges.schema.json}
      bindings:
        kafka:
          key:
            description: "JSON: the graph, src and dst."
            type: array
            items: {type: string}
            minItems: 3
            maxItems: 3
      examples:
        - payload: {graph: default, src: ann, dst: bo, observedWeight: 12, predictedWeight: 4, run: 7}
    anomalyScore:
      title: Anomaly score
      description: A tombstone follows a week after the alert cleared.
      payload: {$ref: ./anomaly-scores.schema.json}
      bindings:
        kafka:
          key: {description: "JSON: the graph, the kind, then the subject.", type: array, minItems: 3}
    incident:
      title: Incident
      description: A tombstone follows 90 days of event time after the incident is over.
      payload: {$ref: ./incidents.schema.json}
      bindings:
        kafka:
          key: {description: "JSON: the graph and the id.", type: array, items: {type: string}, minItems: 2, maxItems: 2}
    run:
      title: Run
      description: A tombstone means that the graph has been empty for a week.
      payload: {$ref: ./runs.schema.json}
      bindings:
        kafka:
          key: {description: "The graph id, as plain text.", type: string}
    deadLetter:
      title: Dead letter
      contentType: application/octet-stream
      headers: {$ref: ./dead-letters.schema.json}
      payload:
        description: The original bytes, cut if too large; or the event written again, if a limit refused it.
