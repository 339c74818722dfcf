/** How a setting is declared, and those that the engine reads. */
@NullMarked
package org.pearstreams.engine.internal.settings;

import org.jspecify.annotations.NullMarked;
