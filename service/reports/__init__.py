"""Results laid out for people: tables, data sheets and exports."""
