/** The records that leave the engine. */
@NullMarked
package org.pearstreams.engine.internal.output;

import org.jspecify.annotations.NullMarked;
