/** Parquet files, written a page at a time and read without Hadoop's runtime. */
@NullMarked
package org.fairprice.sweep.internal.parquet;

import org.jspecify.annotations.NullMarked;
