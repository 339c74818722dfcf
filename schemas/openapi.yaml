openapi: 3.1.0
info:
  title: PEAR Streams query API
  version: 0.1.0
  license: {name: Apache-2.0, identifier: Apache-2.0}
  description: >-
    Reads the live graphs. Any instance answers for every graph, by passing the request on to the owner.
    Every path also takes HEAD. An unknown parameter is refused. Later releases may add fields.
servers:
  - url: http://127.0.0.1:8080
security:
  - {}
  - bearer: []
  - basic: []

paths:
  /api/graphs:
    get:
      operationId: listGraphs
      summary: The graphs of all instances, by id.
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of graphs.
          content: {application/json: {schema: {$ref: "#/components/schemas/Graphs"}}}
        default: {$ref: "#/components/responses/Error"}

  /api/graphs/{graph}:
    get:
      operationId: getGraph
      summary: A graph's size and state now.
      parameters:
        - $ref: "#/components/parameters/graph"
        - $ref: "#/components/parameters/graphInQuery"
      responses:
        "200":
          description: The graph.
          content: {application/json: {schema: {$ref: "#/components/schemas/Graph"}}}
        default: {$ref: "#/components/responses/Error"}

  /api/graphs/{graph}/run:
    get:
      operationId: getLastRun
      summary: The last completed run, as in pear-runs.
      parameters:
        - $ref: "#/components/parameters/graph"
        - $ref: "#/components/parameters/graphInQuery"
      responses:
        "200":
          description: The run.
          content: {application/json: {schema: {$ref: runs.schema.json}}}
        default: {$ref: "#/components/responses/Error"}

  /api/graphs/{graph}/alerts:
    get:
      operationId: listAlerts
      summary: Open alerts, strongest first, as records of pear-anomaly-scores with their latest figures.
      parameters:
        - $ref: "#/components/parameters/graph"
        - $ref: "#/components/parameters/graphInQuery"
        - {name: kind, in: query, schema: {enum: [heavy, node, class, burst, strangers, channel, surge, silence]}}
        - {name: node, in: query, description: Only alerts on this node or its pairs., schema: {type: string}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of alerts.
          content: {application/json: {schema: {$ref: "#/components/schemas/Alerts"}}}
        default: {$ref: "#/components/responses/Error"}

  /api/graphs/{graph}/neighbors:
    get:
      operationId: listNeighbors
      summary: A node's neighbours, heaviest first, then by id.
      parameters:
        - $ref: "#/components/parameters/graph"
        - $ref: "#/components/parameters/graphInQuery"
        - {name: node, in: query, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of neighbours.
          content: {application/json: {schema: {$ref: "#/components/schemas/Neighbors"}}}
        default: {$ref: "#/components/responses/Error"}

  /api/graphs/{graph}/pair:
    get:
      operationId: getPair
      summary: Two nodes' weight, score and shared contacts now. They need not have met.
      parameters:
        - $ref: "#/components/parameters/graph"
        - $ref: "#/components/parameters/graphInQuery"
        - {name: src, in: query, required: true, schema: {type: string}}
        - {name: dst, in: query, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: The pair, with a page of its shared contacts.
          content: {application/json: {schema: {$ref: "#/components/schemas/Pair"}}}
        default: {$ref: "#/components/responses/Error"}

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: "pear.http.token, where it is set."}
    basic: {type: http, scheme: basic, description: "Any user name, with the token as the password."}

  parameters:
    graph: {name: graph, in: path, required: true, description: Percent-encoded., schema: {type: string}}
    graphInQuery:
      name: graph
      in: query
      description: Replaces the id in the path, for ids such as ".." that clients and proxies rewrite there.
      schema: {type: string}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    after: {name: after, in: query, description: The next field of the page before., schema: {type: string}}

  responses:
    Error:
      description: Why there is no answer. A 503 has Retry-After.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}

  schemas:
    Error:
      type: object
      required: [status, error, message]
      properties:
        status: {type: integer}
        error:
          enum: [bad_request, unauthorized, foreign_host, no_path, no_graph, no_run, no_node,
                 method_not_allowed, internal, bad_peer, unavailable]
        message: {type: string, description: For people. Its wording may change.}

    Next: {type: [string, "null"], description: "Pass it as after, for the next page. Null on the last."}
    PredictedWeight: {type: [integer, "null"], minimum: 1, description: As last published; null before the pair's first run.}

    Graphs:
      type: object
      required: [graphs, complete, next]
      properties:
        graphs: {type: array, items: {$ref: "#/components/schemas/Graph"}}
        complete: {type: boolean, description: False where an instance is rebalancing or did not answer.}
        inputLoss:
          type: [object, "null"]
          description: Input that Kafka deleted before it was read, since the last reset.
          required: [records, foundAt]
          properties:
            records: {type: integer, minimum: 1, description: At most this many.}
            foundAt: {type: string, format: date-time, description: When the last loss was found.}
        incidentsWithheld:
          type: [string, "null"]
          description: Why an instance cannot write the incidents topic, and what to do. Null while all can.
        next: {$ref: "#/components/schemas/Next"}

    Graph:
      type: object
      required: [graph, instance, nodes, edges, events, lateEvents, ts, phase, runDue, drainBacklog, lastRunAt, openAlerts]
      properties:
        graph: {type: string}
        instance: {type: string, description: The owner's host and port.}
        nodes: {type: integer, minimum: 0}
        edges: {type: integer, minimum: 0}
        events: {type: integer, minimum: 0, description: Accepted so far.}
        lateEvents: {type: integer, minimum: 0}
        ts: {type: [string, "null"], format: date-time, description: The latest event time.}
        phase: {enum: [idle, expiring, running, draining]}
        runDue: {type: boolean, description: The graph or the settings changed since the last run.}
        drainBacklog: {type: integer, minimum: 0, description: Pairs that the present run has yet to compare and send.}
        lastRunAt: {type: [string, "null"], format: date-time, description: When the last run finished.}
        openAlerts: {type: object, additionalProperties: {type: integer, minimum: 0}, description: By kind.}
        openIncidents: {type: integer, minimum: 0}
        learning: {type: boolean, description: The graph is too young for every kind of alert to open incidents.}
        daysToLearn: {type: integer, minimum: 0, description: Days of event time until it is not.}

    Alerts:
      type: object
      required: [graph, total, alerts, next]
      properties:
        graph: {type: string}
        total: {type: integer, minimum: 0, description: On all pages.}
        alerts: {type: array, items: {$ref: anomaly-scores.schema.json}}
        next: {$ref: "#/components/schemas/Next"}

    Neighbors:
      type: object
      required: [graph, node, degree, neighbors, next]
      properties:
        graph: {type: string}
        node: {type: string}
        degree: {type: integer, minimum: 1}
        neighbors:
          type: array
          items:
            type: object
            required: [node, observedWeight, predictedWeight, commonNeighbors]
            properties:
              node: {type: string}
              observedWeight: {type: integer, minimum: 1}
              predictedWeight: {$ref: "#/components/schemas/PredictedWeight"}
              commonNeighbors: {type: integer, minimum: 0}
        next: {$ref: "#/components/schemas/Next"}

    Pair:
      type: object
      required: [graph, src, dst, srcDegree, dstDegree, observedWeight, predictedWeight, commonNeighbors, anomaly,
                 sharedContacts, next]
      properties:
        graph: {type: string}
        src: {type: string}
        dst: {type: string}
        srcDegree: {type: integer, minimum: 1}
        dstDegree: {type: integer, minimum: 1}
        observedWeight: {type: integer, minimum: 0, description: 0 where the two have not met.}
        predictedWeight: {$ref: "#/components/schemas/PredictedWeight"}
        commonNeighbors: {type: integer, minimum: 0}
        anomaly:
          type: [object, "null"]
          description: The test of kind heavy, by the live graph and the last pattern. Null without a pattern or an edge.
          required: [score, pValue, reason, expectedWeight, layer, commonNeighborsInLayer, predictedFowe, observedFowe]
          properties:
            score: {type: number, minimum: 0, description: -log10 of pValue.}
            pValue: {type: number, minimum: 0, maximum: 1}
            reason: {type: string}
            expectedWeight: {type: integer, minimum: 1, description: The pattern's median for such a pair.}
            layer: {type: integer, minimum: 1, description: "The layer that surprised most, named by its least weight."}
            commonNeighborsInLayer: {type: integer, minimum: 0}
            predictedFowe: {type: number, minimum: 0, maximum: 1, description: This pair's chance of passing that layer.}
            observedFowe: {type: number, minimum: 0, maximum: 1, description: The share of its CN class that passed.}
        sharedContacts:
          type: array
          description: By the lesser of the two weights, heaviest first, then by id.
          items:
            type: object
            required: [node, srcWeight, dstWeight]
            properties:
              node: {type: string}
              srcWeight: {type: integer, minimum: 1}
              dstWeight: {type: integer, minimum: 1}
        next: {$ref: "#/components/schemas/Next"}
