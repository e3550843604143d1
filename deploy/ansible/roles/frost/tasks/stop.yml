- name: See what runs
  ansible.builtin.command:
    argv: "{{ [frost_control, 'is-active'] + frost_services }}"
  register: frost_running
  changed_when: false
  failed_when: false

- name: Stop
  ansible.builtin.command:
    argv: "{{ [frost_control, 'stop'] + frost_services }}"
  when: frost_running.stdout_lines | default([]) | intersect(['active', 'activating']) | length > 0
