/** Dates and times, from text to milliseconds. */
@NullMarked
package org.pearstreams.core.io.internal.time;

import org.jspecify.annotations.NullMarked;
