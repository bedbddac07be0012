package io.luminova.jpa;

import org.springframework.data.jpa.repository.JpaRepository;

interface Teams extends JpaRepository<Team, Long> {}
