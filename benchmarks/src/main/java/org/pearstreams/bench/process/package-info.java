/** The processes that benchmarks start. */
@NullMarked
package org.pearstreams.bench.process;

import org.jspecify.annotations.NullMarked;
