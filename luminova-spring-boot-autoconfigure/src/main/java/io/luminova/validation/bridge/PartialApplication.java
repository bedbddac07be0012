package io.luminova.validation.bridge;

/** A bean of this class marks a test slice, in which a rule may lack the database until a value is looked up. */
public final class PartialApplication {}
