/**
 * Writes a program's CUDA kernels, by specialising the device functions of ndtt-cuda-kernels to its
 * dimensions and rules, and has nvcc compile them.
 */
@NullMarked
package dev.ndtt.compiler.emit.cuda;

import org.jspecify.annotations.NullMarked;
