- name: Make each party's key on its own host
  ansible.builtin.command:
    argv: >-
      {{ [frost_program + '/bin/frost', 'keygen', '--out', frost_config + '/' + item + '.key']
         + frost_parties[item] }}
    creates: "{{ frost_config }}/{{ item }}.key"
  environment: "{{ frost_environment }}"
  loop: "{{ frost_services }}"

- name: Let the account read them
  ansible.builtin.file:
    path: "{{ frost_config }}/{{ item }}.key"
    owner: "{{ frost_user }}"
    mode: "0600"
  loop: "{{ frost_services }}"

# A key file's second line is the public one.
- name: Read their lines
  ansible.builtin.command:
    argv: [sed, -n, 2p, "{{ frost_config }}/{{ item }}.key"]
  register: frost_lines
  changed_when: false
  loop: "{{ frost_services }}"

- name: Hand out the members file
  ansible.builtin.copy:
    content: |
      # Written by Ansible from the inventory, at each install.
      {% for host in (groups['coordinator'] + groups['agents'] + groups['relay'] | default([])) | unique %}
      {% for line in hostvars[host].frost_lines.results %}
      {{ line.stdout }}
      {% endfor %}
      {% endfor %}
    dest: "{{ frost_config }}/members.txt"
    mode: "0644"
