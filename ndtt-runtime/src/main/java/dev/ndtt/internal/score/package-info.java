/**
 * The likelihood of sequences: replays them into graphs, runs those on a device, and adds up the
 * outputs in double precision.
 */
@NullMarked
package dev.ndtt.internal.score;

import org.jspecify.annotations.NullMarked;
