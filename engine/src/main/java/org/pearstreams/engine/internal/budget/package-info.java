/** Thresholds from a graph's own past, and the jobs that it has learned to expect. */
@NullMarked
package org.pearstreams.engine.internal.budget;

import org.jspecify.annotations.NullMarked;
