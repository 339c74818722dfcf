/** Random faults on real processes, and an audit of what they published. It sees the product only from outside. */
@NullMarked
package org.pearstreams.bench.faults;

import org.jspecify.annotations.NullMarked;
