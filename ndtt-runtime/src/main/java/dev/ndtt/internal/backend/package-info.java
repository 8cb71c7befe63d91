/** What a back end must do: run graphs forward and backward, and take optimiser steps. */
@NullMarked
package dev.ndtt.internal.backend;

import org.jspecify.annotations.NullMarked;
