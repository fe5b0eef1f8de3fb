package dev.sojourn.random.internal;

/** A law that is a random choice among others. Its draws can jump, and its density can break, when a parameter moves. */
public interface Mixed {}
