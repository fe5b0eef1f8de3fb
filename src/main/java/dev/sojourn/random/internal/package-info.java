/** What the engine and the models may ask of a law beyond its public methods. */
@NullMarked
package dev.sojourn.random.internal;

import org.jspecify.annotations.NullMarked;
