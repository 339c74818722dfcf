/** Plants incidents in real event streams, and measures who catches them for the same amount of noise. */
@NullMarked
package org.pearstreams.bench.incidents;

import org.jspecify.annotations.NullMarked;
