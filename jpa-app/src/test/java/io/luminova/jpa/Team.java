package io.luminova.jpa;

import io.luminova.validation.Rules;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "teams")
class Team {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long teamId;

    @Rules("required|unique:teams")
    String shortName;

    int points;

    Team() {}

    Team(String shortName) {
        this.shortName = shortName;
    }
}
