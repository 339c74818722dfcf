/** What stands between a stream thread and its consumer. */
@NullMarked
package org.pearstreams.app.polling;

import org.jspecify.annotations.NullMarked;
