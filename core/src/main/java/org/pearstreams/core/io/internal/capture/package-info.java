/** The records of Kafka Connect and Debezium: schemas, logical types and changes to rows. */
@NullMarked
package org.pearstreams.core.io.internal.capture;

import org.jspecify.annotations.NullMarked;
