/** The key-value port, and the layout of what is stored in it. */
@NullMarked
package org.pearstreams.engine.internal.store;

import org.jspecify.annotations.NullMarked;
