package io.luminova.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.validation.ConstraintViolationException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;

/** The slice starts, although a set and an entity name a rule bean that it lacks. */
@DataJpaTest(properties = "luminova.validation.rule-sets.coach.rules.licence=licensed")
class DataJpaSliceTest {
    @Autowired
    Teams teams;

    @Test
    void anEntityMayBeUpdated() {
        teams.save(new Team("Reds")).points = 3;
        teams.flush();

        assertThat(teams.findAll()).extracting(team -> team.points).containsExactly(3);
    }

    @Test
    void aTakenNameIsRefused() {
        teams.save(new Team("Reds"));

        assertThatThrownBy(() -> teams.save(new Team("Reds")))
                .isInstanceOf(ConstraintViolationException.class)
                .hasMessageContaining("already taken");
    }
}
