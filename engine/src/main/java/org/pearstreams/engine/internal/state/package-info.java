/** The live graph, its clock and its window. */
@NullMarked
package org.pearstreams.engine.internal.state;

import org.jspecify.annotations.NullMarked;
