/** The one life cycle of every alert. */
@NullMarked
package org.pearstreams.engine.internal.alerts;

import org.jspecify.annotations.NullMarked;
