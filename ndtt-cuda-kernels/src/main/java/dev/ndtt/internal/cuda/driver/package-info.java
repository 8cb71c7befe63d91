/**
 * The CUDA driver API, as objects that check every call and put its failures in plain words. No
 * JCuda type leaves this package.
 */
@NullMarked
package dev.ndtt.internal.cuda.driver;

import org.jspecify.annotations.NullMarked;
