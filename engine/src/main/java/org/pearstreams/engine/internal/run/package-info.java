/** A run: the snapshot, the work on it, and what changed since the last. */
@NullMarked
package org.pearstreams.engine.internal.run;

import org.jspecify.annotations.NullMarked;
