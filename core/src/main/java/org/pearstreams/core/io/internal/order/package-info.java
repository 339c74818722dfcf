/** Events in time order: how far they are from it, and sorting them. */
@NullMarked
package org.pearstreams.core.io.internal.order;

import org.jspecify.annotations.NullMarked;
