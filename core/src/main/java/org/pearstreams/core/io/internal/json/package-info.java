/** The events of a plain JSON record. */
@NullMarked
package org.pearstreams.core.io.internal.json;

import org.jspecify.annotations.NullMarked;
