- name: Make the key
  ansible.builtin.command:
    argv: ["{{ frost_program }}/bin/frost", keygen, "{{ frost_config }}/frost.key"]
    creates: "{{ frost_config }}/frost.key"
  environment: "{{ frost_environment }}"
  when: inventory_hostname == frost_head

- name: Read the key
  ansible.builtin.slurp:
    src: "{{ frost_config }}/frost.key"
  register: frost_key
  when: inventory_hostname == frost_head
  no_log: true

- name: Hand out the key
  ansible.builtin.copy:
    content: "{{ hostvars[frost_head].frost_key.content | b64decode }}"
    dest: "{{ frost_config }}/frost.key"
    owner: "{{ frost_user }}"
    mode: "0600"
  no_log: true
