package io.luminova.jpa;

import io.luminova.validation.Rules;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** Its rule is a bean that a test slice does not have. */
@Entity
class Coach {
    @Id
    Long id;

    @Rules("licensed")
    String licence;
}
