/** The detectors: one for each kind of alert. */
@NullMarked
package org.pearstreams.engine.internal.detect;

import org.jspecify.annotations.NullMarked;
