/** Lines as the rows of a delimited table, whatever they mean. */
@NullMarked
package org.pearstreams.core.io.internal.table;

import org.jspecify.annotations.NullMarked;
