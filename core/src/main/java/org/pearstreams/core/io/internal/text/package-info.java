/** A file as lines of text, how it is to be read, and what the user is told of it. */
@NullMarked
package org.pearstreams.core.io.internal.text;

import org.jspecify.annotations.NullMarked;
