/** An edge file's rows as events, and the graph that they add up to. */
@NullMarked
package org.pearstreams.core.io.internal.edges;

import org.jspecify.annotations.NullMarked;
