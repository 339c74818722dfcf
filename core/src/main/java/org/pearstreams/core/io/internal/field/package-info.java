/** The parts of an event: what people call them, and how their values are read. */
@NullMarked
package org.pearstreams.core.io.internal.field;

import org.jspecify.annotations.NullMarked;
