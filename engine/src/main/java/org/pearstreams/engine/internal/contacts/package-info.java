/** Who met whom when, and how unlikely that was. */
@NullMarked
package org.pearstreams.engine.internal.contacts;

import org.jspecify.annotations.NullMarked;
