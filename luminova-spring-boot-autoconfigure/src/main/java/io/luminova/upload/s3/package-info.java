/** The store for S3-compatible buckets. It needs the AWS SDK's S3 client. */
@NullMarked
package io.luminova.upload.s3;

import org.jspecify.annotations.NullMarked;
