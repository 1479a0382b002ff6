/** The paper's figures and quoted numbers, computed anew. */
@NullMarked
package org.fairprice.cli.internal.paper;

import org.jspecify.annotations.NullMarked;
