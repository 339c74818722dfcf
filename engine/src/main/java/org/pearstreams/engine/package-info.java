/** The service's engine, for use from Java: see {@link org.pearstreams.engine.Replay}. */
@NullMarked
package org.pearstreams.engine;

import org.jspecify.annotations.NullMarked;
