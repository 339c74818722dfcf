/** Hosts the engine in a Kafka Streams task: its lock, its limits, its workers, and where its records go. */
@NullMarked
package org.pearstreams.app.monitor;

import org.jspecify.annotations.NullMarked;
