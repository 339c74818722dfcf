package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.pearstreams.app.cli.Main;

/** A command that has run inside this JVM, which spares the start of a process. Its paths must be absolute. */
record Call(int status, String output, String log) {
    static Call of(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
        return new Call(status, out.toString(), err.toString());
    }

    Call succeeds() {
        assertThat(status).as(log).isZero();
        return this;
    }

    /** It must have ended with status 1 and one line, which this returns. */
    String failure() {
        assertThat(status).as(log).isOne();
        assertThat(log.lines()).hasSize(1);
        return log.strip();
    }
}
