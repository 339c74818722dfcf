package org.pearstreams.app.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.pearstreams.engine.internal.output.Json;

/** Why a request gets no answer. The code is for programs, the message for people. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String code;

    Refusal(int status, String code, String message) {
        super(message, null, false, false);
        this.status = status;
        this.code = code;
    }

    static Refusal badRequest(String message) {
        return new Refusal(400, "bad_request", message);
    }

    static Refusal unavailable(String message) {
        return new Refusal(503, "unavailable", message);
    }

    Reply reply() {
        ObjectNode json = Json.MAPPER.createObjectNode().put("status", status).put("error", code);
        return new Reply(status, Reply.JSON, Json.bytes(json.put("message", getMessage())));
    }
}
