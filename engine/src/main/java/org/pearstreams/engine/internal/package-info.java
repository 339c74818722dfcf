/** One graph's life. Nothing under this package is public API. */
@NullMarked
package org.pearstreams.engine.internal;

import org.jspecify.annotations.NullMarked;
