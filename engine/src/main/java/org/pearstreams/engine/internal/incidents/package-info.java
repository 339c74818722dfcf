/** Related alerts, told once. */
@NullMarked
package org.pearstreams.engine.internal.incidents;

import org.jspecify.annotations.NullMarked;
